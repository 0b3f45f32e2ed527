# Draws each shader on a square, and prints its pixels.
extends SubViewport


func _ready() -> void:
	var job: Dictionary = JSON.parse_string(FileAccess.get_file_as_string("res://job.json"))
	size = Vector2i(job.side, job.side)
	render_target_update_mode = UPDATE_ALWAYS
	var square := ColorRect.new()
	square.size = size
	add_child(square)
	for source: String in job.shaders:
		var shader := Shader.new()
		shader.code = source
		var material := ShaderMaterial.new()
		material.shader = shader
		square.material = material
		await RenderingServer.frame_post_draw
		await RenderingServer.frame_post_draw
		var picture := get_texture().get_image()
		picture.convert(Image.FORMAT_RGBA8)
		print("PIXELS ", Marshalls.raw_to_base64(picture.get_data()))
	print("FINISHED")
