hodos_suites(hodos-io-tests
)
