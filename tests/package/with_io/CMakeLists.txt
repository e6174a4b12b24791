cmake_minimum_required(VERSION 3.25)
project(resample LANGUAGES CXX)

find_package(hodos 0.1 REQUIRED COMPONENTS io)

add_executable(resample resample.cpp)
target_link_libraries(resample PRIVATE hodos::io)

# Each installed header must compile with nothing but the installed ones.
get_target_property(folder hodos::core INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB headers ${folder}/hodos/*.h)
list(TRANSFORM headers PREPEND "SHELL:-include ")
target_compile_options(resample PRIVATE ${headers})
