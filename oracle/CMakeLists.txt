# The checker and the elaborator instantiate the same search.
fvrptw_unit(certificate certificate/*.cpp formal/*.cpp)
fvrptw_library(oracle *.cpp */*.cpp)
target_link_libraries(fvrptw_oracle PUBLIC fvrptw::model PRIVATE fmt::fmt)
