enum Colour {RED}
