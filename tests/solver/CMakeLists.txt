hodos_suites(hodos-core-tests
  dense_search_test.cpp
  derivatives_test.cpp
  newton_test.cpp
)
