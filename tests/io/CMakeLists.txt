hodos_suites(hodos-io-tests
)
add_subdirectory(read)
