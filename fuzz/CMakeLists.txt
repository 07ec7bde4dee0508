fvrptw_library(fuzz *.cpp)
target_link_libraries(fvrptw_fuzz PUBLIC fvrptw::model PRIVATE fmt::fmt)
