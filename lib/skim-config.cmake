include("${CMAKE_CURRENT_LIST_DIR}/skim-targets.cmake")
