hodos_suites(hodos-core-tests simplify_test.cpp)
