add_subdirectory(cli)
if(HODOS_BUILD_EDITOR)
  add_subdirectory(editor)
endif()
