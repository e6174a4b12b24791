hodos_suites(hodos-core-tests
)
