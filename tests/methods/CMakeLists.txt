hodos_suites(hodos-core-tests
  dense_search_test.cpp
  rrmf_test.cpp
  stream_test.cpp
)
