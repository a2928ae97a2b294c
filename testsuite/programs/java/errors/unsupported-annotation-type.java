@interface Marked {}
