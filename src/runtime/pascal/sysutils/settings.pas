// How numbers and dates are spelled. The defaults do not depend on the locale.

type TMonthNameArray = array[1..12] of string[23];
type TWeekNameArray = array[1..7] of string[23];

type TFormatSettings = record
  DecimalSeparator: Char;
  ThousandSeparator: Char;
  DateSeparator: Char;
  TimeSeparator: Char;
  ListSeparator: Char;
  CurrencyDecimals: Byte;
  CurrencyString: string[7];
  TimeAMString: string[7];
  TimePMString: string[7];
  ShortDateFormat: string[63];
  LongDateFormat: string[63];
  ShortTimeFormat: string[63];
  LongTimeFormat: string[63];
  ShortMonthNames: TMonthNameArray;
  LongMonthNames: TMonthNameArray;
  ShortDayNames: TWeekNameArray;
  LongDayNames: TWeekNameArray
  end;

const DefaultFormatSettings: TFormatSettings = (
  DecimalSeparator: '.';
  ThousandSeparator: ',';
  DateSeparator: '-';
  TimeSeparator: ':';
  ListSeparator: ',';
  CurrencyDecimals: 2;
  CurrencyString: '$';
  TimeAMString: 'AM';
  TimePMString: 'PM';
  ShortDateFormat: 'd/m/y';
  LongDateFormat: 'dd" "mmmm" "yyyy';
  ShortTimeFormat: 'hh:nn';
  LongTimeFormat: 'hh:nn:ss';
  ShortMonthNames: ('Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec');
  LongMonthNames: ('January', 'February', 'March', 'April', 'May', 'June', 'July',
    'August', 'September', 'October', 'November', 'December');
  ShortDayNames: ('Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat');
  LongDayNames: ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'));

var FormatSettings: TFormatSettings absolute DefaultFormatSettings;
var DecimalSeparator: Char absolute DefaultFormatSettings.DecimalSeparator;
var ThousandSeparator: Char absolute DefaultFormatSettings.ThousandSeparator;
var DateSeparator: Char absolute DefaultFormatSettings.DateSeparator;
var TimeSeparator: Char absolute DefaultFormatSettings.TimeSeparator;
var ListSeparator: Char absolute DefaultFormatSettings.ListSeparator;
var CurrencyDecimals: Byte absolute DefaultFormatSettings.CurrencyDecimals;
var CurrencyString: string[7] absolute DefaultFormatSettings.CurrencyString;
var TimeAMString: string[7] absolute DefaultFormatSettings.TimeAMString;
var TimePMString: string[7] absolute DefaultFormatSettings.TimePMString;
var ShortDateFormat: string[63] absolute DefaultFormatSettings.ShortDateFormat;
var LongDateFormat: string[63] absolute DefaultFormatSettings.LongDateFormat;
var ShortTimeFormat: string[63] absolute DefaultFormatSettings.ShortTimeFormat;
var LongTimeFormat: string[63] absolute DefaultFormatSettings.LongTimeFormat;
var ShortMonthNames: TMonthNameArray absolute DefaultFormatSettings.ShortMonthNames;
var LongMonthNames: TMonthNameArray absolute DefaultFormatSettings.LongMonthNames;
var ShortDayNames: TWeekNameArray absolute DefaultFormatSettings.ShortDayNames;
var LongDayNames: TWeekNameArray absolute DefaultFormatSettings.LongDayNames;
