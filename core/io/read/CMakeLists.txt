hodos_sources(hodos_io
  read_file.cpp
)
