add_test(NAME Layers.ThePartsAreIndependent
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)
add_test(NAME Layers.EachKindOfBreachIsFound
  COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/breaches.cmake)
set_tests_properties(Layers.ThePartsAreIndependent Layers.EachKindOfBreachIsFound
  PROPERTIES LABELS layers)
