fvrptw_library(vetting *.cpp)
target_link_libraries(fvrptw_vetting PUBLIC fvrptw::fast fvrptw::oracle fvrptw::model)
