fvrptw_library(reference *.cpp)
target_link_libraries(fvrptw_reference PUBLIC fvrptw::model PRIVATE fmt::fmt GLPK::GLPK)
