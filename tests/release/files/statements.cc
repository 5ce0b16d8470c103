string row = "";
int n = 3;
while (n > 0) { string row2 = row + n--; row = row2 + ","; }
print row;
int late;
if (n > 0) late = 1; else {}
print late;
