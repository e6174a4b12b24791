hodos_suites(hodos-core-tests
  segment_test.cpp
)
