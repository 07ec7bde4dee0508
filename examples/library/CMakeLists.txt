cmake_minimum_required(VERSION 3.25)
project(plan_routes LANGUAGES CXX)

set(FVRPTW_GIT_URL "" CACHE STRING "Fetch fvrptw from here, instead of finding it installed")
set(FVRPTW_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")

if(FVRPTW_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(fvrptw GIT_REPOSITORY ${FVRPTW_GIT_URL} GIT_TAG ${FVRPTW_GIT_TAG})
  FetchContent_MakeAvailable(fvrptw)
else()
  find_package(fvrptw 0.1 REQUIRED)
endif()

add_executable(plan_routes plan_routes.cpp)
target_link_libraries(plan_routes PRIVATE fvrptw::fvrptw)
