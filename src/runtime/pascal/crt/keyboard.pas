// The keyboard. When standard input is not a terminal its bytes are the keys, and after them Enter is held down.

function KeyPressed: Boolean;
begin
  Result := not PollKeyboard(False) or (Length(PendingKeys) > 0)
end;

function ReadKey: Char;
begin
  if PollKeyboard(True) then
  begin
    Result := PendingKeys[1];
    Delete(PendingKeys, 1, 1)
  end
  else if (RecordOf(Input)^.Mode <> Reading) or (Peek(Input) = EndOfFile) then
    Result := #13
  else
    Result := ReadChar(Input, 0)
end;
