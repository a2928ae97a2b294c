int pop = 1
int rax = 2
func int byte (int ptr): return ptr + pop .
proc run (int method): write(byte(method) + rax) .
proc start (): run(4) .
proc main (): start() .
