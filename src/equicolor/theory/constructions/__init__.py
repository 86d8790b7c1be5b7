"""One file for each public function of `equicolor.theory`, under its name."""
