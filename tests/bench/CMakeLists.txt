fvrptw_test(bench_tests bench fvrptw::bench fmt::fmt)

if(TARGET fvrptw_program)
  foreach(behaviour IN ITEMS lists_and_reports bad_input gnu_parallel killed_and_resumed paper compare)
    add_test(NAME Campaign.${behaviour} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/campaign_test.sh
      ${behaviour} $<TARGET_FILE:fvrptw_program> ${PROJECT_SOURCE_DIR})
    set_tests_properties(Campaign.${behaviour} PROPERTIES LABELS bench SKIP_RETURN_CODE 77)
  endforeach()
endif()
