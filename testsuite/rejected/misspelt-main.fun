proc Main (): write(1) .
