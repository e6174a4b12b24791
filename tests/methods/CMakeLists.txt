hodos_suites(hodos-core-tests
  biarc_test.cpp
  convert_test.cpp
  dense_search_test.cpp
  rrmf_test.cpp
  stream_test.cpp
)
