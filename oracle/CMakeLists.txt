fvrptw_library(oracle *.cpp */*.cpp)
target_link_libraries(fvrptw_oracle PUBLIC fvrptw::model PRIVATE fmt::fmt)
