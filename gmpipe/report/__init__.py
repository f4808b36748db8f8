"""Tables, charts and pictures, and the page that holds them."""
