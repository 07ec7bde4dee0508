fvrptw_library(bench campaign/*.cpp)
target_compile_definitions(fvrptw_bench PRIVATE FVRPTW_VERSION="${PROJECT_VERSION}")
# The time goes into the solves; optimising the bookkeeping only slows the build.
target_compile_options(fvrptw_bench PRIVATE -O0)
target_link_libraries(fvrptw_bench PUBLIC fvrptw::vetting fvrptw::fast fvrptw::oracle fvrptw::model
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)

if(FVRPTW_TESTS)
  add_subdirectory(micro)
  add_subdirectory(regression)
endif()
