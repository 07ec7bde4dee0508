fvrptw_library(fast *.cpp */*.cpp)
target_link_libraries(fvrptw_fast PUBLIC fvrptw::model PRIVATE GLPK::GLPK Threads::Threads)
