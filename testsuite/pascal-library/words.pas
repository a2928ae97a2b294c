{$mode objfpc}{$H+}
program Words;
uses SysUtils, StrUtils, Types, Dos;
const Line = 'the quick,,brown  fox';
var s: string; pieces: TStringDynArray; place: LongInt; folder: DirStr; name: NameStr; extension: ExtStr;
begin
  WriteLn('[', Trim(#9' a b '), '|', TrimLeft(' a '), '|', TrimRight(' a '), ']', UpperCase('aB'), LowerCase('aB'), AnsiUpperCase('x'), AnsiLowerCase('X'), QuotedStr('it''s'));
  WriteLn(CompareStr('a', 'C') > 0, CompareText('a', 'C') < 0, SameText('ab', 'AB'), SameStr('ab', 'AB'), CharInSet('a', ['a'..'c']), IsValidIdent('a_1'), IsValidIdent('1a'), LastDelimiter(', ', Line));
  WriteLn(StringReplace('aAa', 'a', 'bb', []), StringReplace('aAa', 'a', '-', [rfReplaceAll, rfIgnoreCase]), ReplaceStr(Line, ',', ''), AnsiReplaceText(Line, 'THE', 'a'));
  WriteLn(LeftStr(Line, 3), RightStr(Line, 3), MidStr(Line, 5, 5), RightStr('ab', 9), ReverseString('abc'), DupeString('ab', 3), StuffString('abcdef', 2, 2, 'X'), IfThen(True, 'y', 'n'));
  WriteLn(PosEx('o', Line, 15), RPos('o', Line), NPos('a', 'banana', 2), PosSet([',', 'q'], Line), AnsiContainsStr(Line, 'ck'), ContainsText(Line, 'FOX'), StartsStr('the', Line), AnsiEndsText('FOX', Line), EndsStr('x ', Line));
  WriteLn(IndexStr('b', ['a', 'b']), AnsiIndexText('C', ['a', 'c']), MatchStr('z', ['a', 'b']));
  WriteLn(PadLeft('a', 3), PadRight('b', 3), PadCenter('c', 4), AddChar('*', 'd', 3), AddCharR('*', 'e', 3), TrimSet('--f-', ['-']), DelSpace(Line), DelSpace1(Line), DelChars(Line, ','), Tab2Space('a'#9'b', 2));
  WriteLn(WordCount(Line, [' ', ',']), WordPosition(3, Line, StdWordDelims), ExtractWord(4, Line, StdWordDelims), ExtractWord(9, Line, [' ']), '|', ExtractDelimited(2, Line, [',']), '|', ExtractDelimited(3, Line, [',']), IsWordPresent('fox', Line, [' ']));
  place := 5; s := ExtractSubstr(Line, place, [',']); Write(s, place);
  s := Line; Write(Copy2SpaceDel(s), '|'); WriteLn(Copy2Symb(s, ','), AnsiProperCase('aB cD', [' ']), Soundex('Robert'), Soundex('Lee'));
  pieces := SplitString(Line, ',');
  for s in pieces do Write('<', s, '>');
  WriteLn(IntToBin(5, 8), ' ', IntToBin(255, 12, 4), ' ', Dec2Numb(255, 4, 16), Numb2Dec('zz', 36), Hex2Dec('1F'), ' ', Numb2USA('1234567'), IntToRoman(1994), RomanToInt('mmxiv'));
  s := '/home/me/notes.old.txt';
  WriteLn(ExtractFilePath(s), ' ', ExtractFileDir(s), ' ', ExtractFileName(s), ' ', ExtractFileExt(s), ' ', ChangeFileExt(s, '.md'), ' ', IncludeTrailingPathDelimiter('a'), ExcludeTrailingPathDelimiter('b/'));
  FSplit(s, folder, name, extension); WriteLn(folder, '|', name, '|', extension, PtInRect(Bounds(1, 1, 2, 2), Point(2, 3)))
end.
