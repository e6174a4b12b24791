hodos_suites(hodos-core-tests
  bspline_form_test.cpp
  frames_test.cpp
  measures_test.cpp
  segment_test.cpp
  spline_test.cpp
)
