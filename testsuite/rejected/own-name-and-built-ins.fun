int write = 1
proc main ():
    int main = 2
    write(2147483648) .
