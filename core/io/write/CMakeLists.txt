hodos_sources(hodos_io
  write_file.cpp
)
