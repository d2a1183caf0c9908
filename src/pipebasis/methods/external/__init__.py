"""An analysis made elsewhere, which stands for as long as the inputs that it rested on do."""
