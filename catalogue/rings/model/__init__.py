"""A ring's 3D model: its shape as plain numbers, and the STEP file that Open CASCADE makes of them."""
