# Spanish, translated by a language model.
find: Buscar un nombre
matches: Nombres coincidentes
no_match: Ningún nombre coincide.
no_match_now: Solo coinciden puntos que ahora no se muestran.
more: "{count} más"
with: con {name}
unnamed: Sin nombre ({id})
home: Volver a la vista inicial
zoom_in: Acercar
zoom_out: Alejar
north: Orientar al norte
zoom_to_read: Acerque el mapa para leer los nombres
ctrl_to_zoom: Mantenga pulsado Ctrl y gire la rueda para acercar o alejar
command_to_zoom: Mantenga pulsado ⌘ y gire la rueda para acercar o alejar
two_fingers: Mueva el mapa con dos dedos
map_title: "Mapa: {title}. N abre uno a uno los círculos a la vista, de mayor a menor."
sizes: Tamaños de los círculos
list: En esta vista
in_view: "{count} círculos a la vista, de mayor a menor"
one_in_view: Un círculo a la vista
none_in_view: Ningún círculo a la vista
largest: "El mayor: {disk}"
rank: "{rank} de {count}"
larger: Anterior, más grande
smaller: Siguiente, más pequeño
middle: El centro de la vista
districts: Zonas, de mayor a menor
is_true: sí
is_false: "no"
close: Cerrar
members: Puntos agrupados
centre: centro
radius: radio {length}
relaxed: No agrupa necesariamente los puntos más cercanos (regla relajada).
show_more: Mostrar más (quedan {count})
on_osm: "{name} en OpenStreetMap"
beneath: Otros círculos en este lugar
show_disks: Mostrar los círculos
level: Radio
by_zoom: según el zoom ({choice})
roughly: aprox. {length}
turn: Girar
in_period: "{period}: {text}"
period: Periodo
play: Reproducir los periodos
pause: Pausa
history: En cada periodo
solved_for: Calculado para 1:{scale}
drawing: Dibujando el mapa…
needs_script: Se necesita JavaScript.
failed: No se ha podido dibujar el mapa. Hace falta un navegador de 2023 o posterior, con WebGL 2 activado.
about: Acerca de este mapa
note_spaced: El área de un círculo indica cuánto agrupa. Los más pequeños se amplían para que se vean.
note_nested: Los círculos de la vista inicial se dividen al acercar el mapa, y la leyenda se adapta.
note_merged: Los círculos están a escala, salvo los más pequeños, que se amplían para que se vean.
note_labels: A menor escala, las etiquetas se reducen con el mapa.
note_members: Un clic muestra los puntos agrupados y dónde están.
note_sphere: La escala varía en el mapa; la barra de escala vale en el centro de la vista.
note_large: Hay demasiados puntos para enumerarlos, así que esta página solo contiene los círculos.
note_blurred: Esta página no contiene puntos individuales. Los centros de los círculos están redondeados a una cuadrícula de {length}.
keyboard: "Teclas: las flechas desplazan, + y − acercan y alejan, Mayús con izquierda o derecha gira, N y P recorren los círculos por tamaño, Intro abre el círculo del centro, / busca y Esc cierra."
district_keys: D alterna N y P entre los círculos y las zonas.
made_with: Hecho con mcmd-geo y MapLibre GL JS.
