<?xml version="1.0" encoding="Shift_JIS"?>
<a><b>東</b></a>