# The report's page, with its style and scripts, as one C++ string literal.
function(fvrptw_embed_report)
  set(scripts elements.js map.js hold.js timeline.js sheets.js page.js)
  list(TRANSFORM scripts PREPEND page/)
  set_property(DIRECTORY APPEND PROPERTY
    CMAKE_CONFIGURE_DEPENDS page/page.html page/page.css ${scripts})
  file(READ page/page.css style)
  set(script "")
  foreach(file IN LISTS scripts)
    file(READ ${file} text)
    string(APPEND script "${text}")
  endforeach()
  file(READ page/page.html page)
  file(CONFIGURE OUTPUT report_page.inc CONTENT "R\"report(${page})report\"\n" @ONLY)
endfunction()
fvrptw_embed_report()

fvrptw_library(report *.cpp)
target_include_directories(fvrptw_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fvrptw_report PUBLIC fvrptw::oracle fvrptw::model PRIVATE fvrptw::vetting fmt::fmt)
# It only words what the others found, so optimising it only slows the build.
target_compile_options(fvrptw_report PRIVATE -O0)
