hodos_suites(hodos-io-tests
  cli_test.cpp
  design_file_test.cpp
  stream_command_test.cpp
  whole_file_test.cpp
)
add_subdirectory(read)
