uses crt, graph;
begin end.
