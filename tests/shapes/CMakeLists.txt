hodos_suites(hodos-core-tests
  offset_test.cpp
  sweep_test.cpp
)
