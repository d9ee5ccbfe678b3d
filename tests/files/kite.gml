Creator "yFiles"
graph [ hierarchic 1 directed 1
  node [ id 0 label "Top" terminal 1 graphics [ x 0 y -9 w 20 h 2 ] ]
  node [ id 9 label "Wings" isGroup 1 graphics [ x 0 y -5 ] ]
  node [ id 1 label "Left" gid 9 graphics [ x -4 y -5 w 2 h 2 ] ]
  node [ id 2 gid 9 graphics [ x 4 y -5 ] LabelGraphics [ text "Right" ] ]
  node [ id 3 label "Tail" terminal 1 graphics [ x 0 y 3 ] ]
  edge [ source 0 target 1 label "3" graphics [ fill "#000000" ] ]
  edge [ source 0 target 2 label "3" graphics [ sourceArrow "standard" targetArrow "standard" ] ]
  edge [ source 3 target 1 label "2.5" graphics [ sourceArrow "standard" ] ]
]
