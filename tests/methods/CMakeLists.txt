hodos_suites(hodos-core-tests
  dense_search_test.cpp
)
