record Point(int x) {}
