Creator "edge [ by hand"
graph [
  node [ id 0 label "Åby" ]
  node [ id 1 label "Mill" ]
  node [ id 2 label "Mill" ]
  edge [ source 2 target 1 Length 1.5 toll 7 key 0 ]
  edge [ source 0 target 1 Length "2" toll 8 key 0 ]
  edge [ source 0 target 1 Length 3e0 toll 9 key 0 ]
  edge [ source 2 target 2 Length 4 toll 1 ]
]
