fvrptw_unit(model *.cpp text/*.cpp plan_file/*.cpp certificate/*.cpp)
fvrptw_library(model *.cpp */*.cpp)
target_link_libraries(fvrptw_model PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
