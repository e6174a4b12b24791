find_package(nlohmann_json 3.11 REQUIRED)

add_library(hodos_io STATIC)
add_library(hodos::io ALIAS hodos_io)
hodos_target(hodos_io)
hodos_sources(hodos_io
  design_reader.cpp
  design_writer.cpp
  json.cpp
  result_file.cpp
  whole_file.cpp
)
target_link_libraries(hodos_io PUBLIC hodos::core PRIVATE nlohmann_json::nlohmann_json)
set_target_properties(hodos_io PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_subdirectory(read)
add_subdirectory(write)
