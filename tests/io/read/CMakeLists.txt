hodos_suites(hodos-io-tests
  point_lines_test.cpp
  random_tables_test.cpp
  read_limits_test.cpp
  table_columns_test.cpp
  table_forms_test.cpp
  table_kinds_test.cpp
)
