Route #1: 1 7 9 11
Route #2: 8 12 4 3
Route #3: 6
Route #4:
Route #5: 2 10 5
Cost 221.55
