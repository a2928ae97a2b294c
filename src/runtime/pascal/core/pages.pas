// The heap's pages. Free runs of pages merge with their neighbours, and are listed by the logarithm of their length.

const PageShift = 14;
const PageSize = 16384;
const PageCount = 131072;
const LeastGrowth = 64;
const LastRunList = 17;

type PageEntry = record
  BlockSize: LongInt;      // of a page in use, or of the first page of a large block
  FreeLength: LongInt;     // in the first and last pages of a free run
  Next, Previous: LongInt  // in the first page of a free run
  end;

var Pages: array[0..PageCount] of PageEntry;
var FreeRuns: array[0..LastRunList] of LongInt;
var HeapEnd: LongInt;

function RunList(count: LongInt): LongInt;
begin
  Result := 0;
  while count shr Result > 1 do Inc(Result)
end;

procedure LinkRun(first, count: LongInt);
  var list: LongInt;
begin
  list := RunList(count);
  Pages[first].FreeLength := count;
  Pages[first + count - 1].FreeLength := count;
  Pages[first].Previous := 0;
  Pages[first].Next := FreeRuns[list];
  Pages[FreeRuns[list]].Previous := first;
  FreeRuns[list] := first
end;

// Takes a free run off its list, and gives its length.
function UnlinkRun(first: LongInt): LongInt;
  var next, previous: LongInt;
begin
  Result := Pages[first].FreeLength;
  Pages[first].FreeLength := 0;
  Pages[first + Result - 1].FreeLength := 0;
  next := Pages[first].Next;
  previous := Pages[first].Previous;
  Pages[next].Previous := previous;
  if previous = 0 then FreeRuns[RunList(Result)] := next else Pages[previous].Next := next
end;

procedure ReturnPages(first, count: LongInt);
begin
  Pages[first].BlockSize := 0;
  if Pages[first + count].FreeLength <> 0 then Inc(count, UnlinkRun(first + count));
  if Pages[first - 1].FreeLength <> 0 then
  begin
    Dec(first, Pages[first - 1].FreeLength);
    Inc(count, UnlinkRun(first))
  end;
  LinkRun(first, count)
end;

procedure AddPages(count, line: LongInt);
  var address, bytes, first: LongInt;
begin
  if count < LeastGrowth then count := LeastGrowth;
  bytes := (count + 1) * PageSize;
  address := LongInt(Grow(bytes));
  if address = 0 then Fail('out of memory', line);
  // Memory that continues the last piece completes that piece's unfinished page.
  if address = HeapEnd then first := address shr PageShift else first := (address + PageSize - 1) shr PageShift;
  HeapEnd := address + bytes;
  ReturnPages(first, HeapEnd shr PageShift - first)
end;

// The first page of a free run of at least count pages, or 0.
function FindRun(count: LongInt): LongInt;
  var list: LongInt;
begin
  for list := RunList(count) to LastRunList do
  begin
    Result := FreeRuns[list];
    while (Result <> 0) and (Pages[Result].FreeLength < count) do Result := Pages[Result].Next;
    if Result <> 0 then Exit
  end
end;

// The address of count pages that are to hold blocks of the given size.
function TakePages(count, size, line: LongInt): LongInt;
  var first, found: LongInt;
begin
  repeat
    first := FindRun(count);
    if first = 0 then AddPages(count, line)
  until first <> 0;
  found := UnlinkRun(first);
  if found > count then LinkRun(first + count, found - count);
  Pages[first].BlockSize := size;
  Result := first shl PageShift
end;
