# Spanish, translated by a language model.
heading: {one: "{count} mapa", other: "{count} mapas"}
failed: "No se generaron: {names}. Los registros del flujo de trabajo indican el motivo."
comparison: Comparación de los mapas
as_csv: Descargar la tabla en CSV
terms: Qué significan las cifras
explore: Explorar el mapa
sweep: Comparar ajustes
pictures: "Imágenes:"
data: "Tablas:"
split: Este mapa reparte {count} de sus {of} mayores concentraciones entre varios círculos.
map: Mapa
points: Puntos
points_means: Cuántos puntos contiene el mapa.
disks: Mostrados
disks_means: Cuántos círculos o etiquetas los representan.
bound: Como máximo
bound_means: Ningún mapa con las mismas reglas puede mostrar más. Si las dos cifras coinciden, está demostrado que el mapa es el mejor.
spacing: Separación
spacing_means: La distancia mínima entre los centros de dos círculos.
radius: Radio
radius_means: El radio del círculo de cada punto antes de fundirse.
scale: Escala
scale_means: La escala a la que las etiquetas quedan separadas.
growth: Crecimiento
growth_means: Cómo crece un círculo al absorber otro. Con «suma» se suman los radios, con «área» las áreas y con «volumen» los cubos de los radios. Un número indica la potencia de los radios que se suma.
rule: Regla
rule_means: Qué puntos puede absorber un círculo. Con la regla estricta, solo los más cercanos. Con la regla relajada, cualquiera que cubra. Un mapa mixto usa la regla relajada solo en algunos lugares.
sized_by: Tamaño según
sized_by_means: Lo que representa el área de un círculo.
largest: Grupo mayor
largest_means: Cuántos puntos contiene el círculo más lleno.
dropped: Omitidos
dropped_means: Filas de los datos que no están en el mapa. summary.json indica los motivos.
count: recuento
varies: variable
sum: suma
area: área
volume: volumen
proper: estricta
relaxed: relajada
mixed: mixta
