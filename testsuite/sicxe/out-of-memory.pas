program Full;
type Link = ^Node; Node = record next: Link; load: array[1..1000] of LongInt end;
var first, p: Link;
begin
  first := nil;
  repeat New(p); p^.next := first; first := p until False
end.
