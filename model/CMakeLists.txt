fvrptw_unit(model *.cpp text/*.cpp plan_file/*.cpp certificate/*.cpp)
fvrptw_library(model *.cpp */*.cpp)
target_link_libraries(fvrptw_model PRIVATE fmt::fmt ICU::i18n ICU::uc
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Readers gain nothing from the unrolling and cloning of -O3.
target_compile_options(fvrptw_model PRIVATE $<$<CONFIG:Release>:-O2>)
