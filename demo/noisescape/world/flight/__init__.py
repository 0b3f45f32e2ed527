"""The camera, and what moves it: steering, collision, the tour and the choice of views."""
