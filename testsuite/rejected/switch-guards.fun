proc main ():
    switch read():
        case 1..5: write(1)
        case 5: write(2)
        case 9..7: write(3)
        case true: write(4)
        default: ..
