cmake_minimum_required(VERSION 3.25)
project(cable LANGUAGES CXX)

if(HODOS_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(hodos GIT_REPOSITORY ${HODOS_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(hodos)
else()
  find_package(hodos 0.1 REQUIRED)
endif()

add_executable(cable cable.cpp)
target_link_libraries(cable PRIVATE hodos::core)
